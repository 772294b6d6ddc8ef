make && ./greet me
