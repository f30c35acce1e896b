from roundtrip_core.cli import main

main()
