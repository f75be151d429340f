/** Definitions and seed data. Tags, order lines and payments need no definition. */
@NullMarked
package com.example.shop.dev;

import org.jspecify.annotations.NullMarked;
