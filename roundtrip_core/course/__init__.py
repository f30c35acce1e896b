"""The course: lessons around the stories, each ending in an exercise. It needs no Streamlit."""
