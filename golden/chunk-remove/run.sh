touch a.o c.o e.o keep.o && make -s && ls ./*.o
