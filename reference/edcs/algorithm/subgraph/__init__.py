"""The edge degree constrained subgraph H, which is sparse and yet holds a large matching.

Give an edge the sum δ of its two ends' degrees in H. An edge of H, called *used*, must have δ ≤ β
(P1), so H is sparse. An edge outside H must have δ ≥ β⁻ (P2), so none is left out idly.
"""
