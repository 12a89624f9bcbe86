"""Spreadsheets: CSV, XLSX, XLS and ODS."""
