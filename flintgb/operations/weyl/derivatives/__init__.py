"""
A holonomic module modulo derivatives, with its connection in the parameters (Brochet, Chyzak and Lairez).

The parameters t lie in the field, and the module is one over the Weyl algebra W on the other variables x. Its
generators are the derivatives by t up to some order. The quotient by the dx*W has a finite dimension over the field.
"""
