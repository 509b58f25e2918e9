"""What happens: calls, the units sent to them, their log and their pages."""
