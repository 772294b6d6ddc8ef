make || cat log
