from boolsteer._cli import main

main()
