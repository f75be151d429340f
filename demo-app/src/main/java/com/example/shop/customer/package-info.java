/** The people who buy. */
@NullMarked
package com.example.shop.customer;

import org.jspecify.annotations.NullMarked;
