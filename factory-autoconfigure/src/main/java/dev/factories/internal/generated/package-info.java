/** Classes that annotation processors and protobuf generate. Their fields are the tool's, so accessors and builders stand in. */
@NullMarked
package dev.factories.internal.generated;

import org.jspecify.annotations.NullMarked;
