/* Prints an address as a QR code, for a phone's camera. */
#pragma once

/* It prints nothing in a build without libqrencode. */
void qr_code_log(const char *address);
