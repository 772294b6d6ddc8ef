make; make DEBUG=1
