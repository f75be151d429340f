/** A small shop. Its factories and its seed data are in {@code dev}. */
@NullMarked
package com.example.shop;

import org.jspecify.annotations.NullMarked;
