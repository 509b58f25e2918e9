#!/usr/bin/env python
from dispatchportal.cli import main

if __name__ == "__main__":
    main()
