"""The paper's algorithms, their baselines, and the events they report."""
