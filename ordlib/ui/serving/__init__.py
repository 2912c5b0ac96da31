"""What lets one small server carry a class: turns at the processor, bounded memory, and a budget for uploads."""
