"""`windfirm firm`: what one farm should buy, to keep a promise or to earn the most."""
