/* The reports. Each is written as it is made, so that memory does not grow with the campaign. */
#pragma once

#include "reports/results.h"

#include <stdio.h>

void junit_write(const struct results *results, FILE *out);

/* CSV, a line for each row. */
void table_write(const struct results *results, FILE *out);

/* The printable conformance test report, after ISO/IEC 9646-5. */
void test_report_write(const struct results *results, FILE *out);

/* Its annex, with every observation. */
void test_annex_write(const struct results *results, FILE *out);

/* One page with every row and its messages. */
void browser_report_write(const struct results *results, FILE *out);
