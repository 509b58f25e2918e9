"""One function for each thing that a dispatcher can do. Pages, the API and timers all call these."""
