"""What the consortium decides: its agencies, fleet, places, codes and run cards."""
