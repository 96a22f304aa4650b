#ifndef PMZIP_EXPORT_H
#define PMZIP_EXPORT_H

/* Marks what the shared library exports; all else is hidden. */
#define PMZIP_API __attribute__((visibility("default")))

#endif
