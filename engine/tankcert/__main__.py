from tankcert.cli import main

main()
