"""Events and lemmas told as steps, with no knowledge of how they are drawn."""
