"""The walks that build a Monge sequence, check an order, or use part of one."""
