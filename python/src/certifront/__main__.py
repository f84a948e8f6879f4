from certifront._launcher import main

main()
