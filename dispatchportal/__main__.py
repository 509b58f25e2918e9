from dispatchportal.cli import main

main()
