"""What runs inside LibreOffice. It imports only UNO and the code that travels in workbooks."""
