"""HOW: the paper, one file per idea.

The aim is a nearly maximum matching in a graph whose edges come and go. The algorithm keeps a
sparse subgraph H that holds such a matching, and searches only H. An update flows one way:
the orientation says who looks after the edge, the subgraph mends H, and the matching follows H.
"""
