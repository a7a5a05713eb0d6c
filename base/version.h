#pragma once

#define MGCFTEST_VERSION "0.1.0"
