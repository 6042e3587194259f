"""Drawings of solver results, one module or package a topic. Each takes any matplotlib ``ax``."""
