"""The numerical tests of Hénon's paper: sections 8 and 9, and appendix A."""
