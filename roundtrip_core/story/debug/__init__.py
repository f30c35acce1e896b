"""The pictures and sentences of the Debug page."""
