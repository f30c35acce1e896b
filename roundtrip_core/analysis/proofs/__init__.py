"""The proofs of the three theorems, worked through on one run of ours."""
