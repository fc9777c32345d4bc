// Turns the checks of judge/checks.h on or off. Every C++ program includes this after the precompiled header.

const bool __judge::__is_checked = __has_feature(address_sanitizer);
