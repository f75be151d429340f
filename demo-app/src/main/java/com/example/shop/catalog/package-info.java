/** What is for sale. */
@NullMarked
package com.example.shop.catalog;

import org.jspecify.annotations.NullMarked;
