"""The paper's lemmas, checked on any graph with a few searches and no all-pairs matrix."""
