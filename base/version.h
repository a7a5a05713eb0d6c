#pragma once

#define MGCFTEST_VERSION "0.2.0"
