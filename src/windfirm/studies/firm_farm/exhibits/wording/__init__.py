"""An answer in words, from its numbers and settings. The memo, page and workbook share them."""
