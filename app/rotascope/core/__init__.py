"""The maths, in NumPy alone.

Space is right-handed, vectors are columns and rotations are active: v' = R v. Angles are radians, quaternions are
Hamilton's (w, x, y, z), and an order names a product from left to right: XYZ is Rx·Ry·Rz.
"""
