make MARK=1 all loud
