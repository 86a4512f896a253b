"""Issues, signs and verifies certificates, and records the decisions that they depend on."""
