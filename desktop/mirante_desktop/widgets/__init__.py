"""The parts that frame the pages, and the small ones that pages share."""
