"""The search for a proof that a person can read: few squares, small integers, few equations."""
