"""Tables of load or weather in no fixed layout, ONS's Curva de Carga among them."""
