"""The Key Observation and Filtering Lemma pages."""
