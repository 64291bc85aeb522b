"""The price list, and quotations from their first lines to the customer's decision."""
