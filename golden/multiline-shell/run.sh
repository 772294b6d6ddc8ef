make || echo failed
