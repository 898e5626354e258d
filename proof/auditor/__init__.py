"""A second set of books, kept from what was asked and acknowledged. It imports nothing of the product.

The auditor does its own matching, netting, claims, transformations and penalties. It does not choose what settles,
since the rules leave a cycle some freedom: it checks each movement against the rules, and then what was left.
"""
