"""The parts of `reader.py`: how courses write rows, reasons, subproofs and signs."""
