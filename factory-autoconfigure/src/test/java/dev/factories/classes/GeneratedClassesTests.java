package dev.factories.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.auto.value.AutoValue;
import com.google.common.collect.ImmutableList;
import com.google.protobuf.Api;
import com.google.protobuf.ByteString;
import com.google.protobuf.BytesValue;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.FieldMask;
import com.google.protobuf.Struct;
import com.google.protobuf.Syntax;
import com.google.protobuf.Timestamp;
import dev.factories.Factories;
import dev.factories.Factory;
import dev.factories.FactoryException;
import dev.factories.test.StandaloneFactories;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.immutables.value.Value;
import org.inferred.freebuilder.FreeBuilder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Classes that Immutables, AutoValue, FreeBuilder and protobuf have really generated. */
class GeneratedClassesTests {
    private final Factories factories = StandaloneFactories.of();

    @Value.Immutable
    interface Guest {
        String getEmail();

        @Min(200)
        int getHeight();

        Optional<String> getNickname();

        List<Room> getRooms();

        Map<String, Integer> getVisits();

        @Value.Default
        default String getLanguage() {
            return "nb";
        }

        @Value.Derived
        default String getShout() {
            return getEmail() + "!";
        }
    }

    @Value.Immutable
    @Value.Style(stagedBuilder = true)
    abstract static class AbstractSuite {
        abstract String name();

        abstract int beds();
    }

    @AutoValue
    abstract static class Room {
        abstract String name();

        abstract String city();

        static Room create(String city, String name) {
            return new AutoValue_GeneratedClassesTests_Room(name.strip(), city);
        }
    }

    @AutoValue
    abstract static class Hotel {
        abstract String getName();

        abstract int getStars();

        abstract @Nullable String getMotto();

        abstract Optional<String> getPhone();

        abstract ImmutableList<Room> getRooms();

        static Builder builder() {
            return new AutoValue_GeneratedClassesTests_Hotel.Builder().setStars(3);
        }

        @AutoValue.Builder
        abstract static class Builder {
            abstract Builder setName(String name);

            abstract Builder setStars(int stars);

            abstract Builder setMotto(@Nullable String motto);

            abstract Builder setPhone(String phone);

            abstract ImmutableList.Builder<Room> roomsBuilder();

            abstract Hotel build();
        }
    }

    @FreeBuilder
    interface Stay {
        Guest getGuest();

        int getNights();

        List<String> getWishes();

        Optional<String> getNote();

        class Builder extends GeneratedClassesTests_Stay_Builder {
            Builder() {
                setNights(1);
            }

            @Override
            public Builder setNights(int nights) {
                if (nights > 30) {
                    throw new IllegalArgumentException("Too long a stay");
                }
                return super.setNights(nights);
            }
        }
    }

    @Test
    void anImmutablesTypeIsBuiltThroughItsGeneratedClass() {
        Guest guest = factories.of(Guest.class).validated().build();

        assertThat(guest).isInstanceOf(ImmutableGuest.class);
        assertThat(guest.getEmail()).contains("@");
        assertThat(guest.getHeight()).isGreaterThanOrEqualTo(200);
        assertThat(guest.getNickname()).isEmpty();
        assertThat(guest.getRooms()).hasSize(2);
        assertThat(guest.getVisits()).hasSize(2);
        assertThat(guest.getLanguage()).isEqualTo("nb");
        assertThat(guest.getShout()).isEqualTo(guest.getEmail() + "!");
        assertThat(factories
                        .of(AbstractSuite.class)
                        .with(AbstractSuite::beds, 4)
                        .build()
                        .beds())
                .isEqualTo(4);
    }

    @Test
    void itsAttributesHaveTheirNaturalNames() {
        Factory<Guest> guests = factories
                .of(Guest.class)
                .with(Guest::getLanguage, "sv")
                .with("nickname", "Pip")
                .many(Guest::getRooms, 1, room -> room.with(Room::city, "Oslo"));

        assertThat(guests.json()).contains("\"language\":\"sv\"", "\"nickname\":\"Pip\"", "\"city\":\"Oslo\"");
        assertThat(guests.attributes()).containsOnlyKeys("email", "height", "nickname", "rooms", "visits", "language");
        assertThat(guests.explain()).contains("email");
        assertThat(factories
                        .of(ImmutableGuest.class)
                        .with(ImmutableGuest::getHeight, 201)
                        .build()
                        .getHeight())
                .isEqualTo(201);
    }

    @Test
    void anAutoValueTypeIsMadeByItsFactoryOrItsBuilder() {
        Room room = factories
                .of(Room.class)
                .with(Room::name, " Blue ")
                .with(Room::city, "Oslo")
                .build();
        Hotel hotel = factories.of(Hotel.class).with("phone", "123").build();

        assertThat(room).isEqualTo(Room.create("Oslo", "Blue"));
        assertThat(hotel.getStars()).isEqualTo(3);
        assertThat(hotel.getMotto()).isNull();
        assertThat(hotel.getPhone()).contains("123");
        assertThat(hotel.getRooms()).hasSize(2);
        assertThat(factories.of(Hotel.class).with(Hotel::getStars, 5).build().getStars())
                .isEqualTo(5);
    }

    @Test
    void aFreeBuilderTypeKeepsItsDefaultsAndItsChecks() {
        Stay stay =
                factories.of(Stay.class).with("guest.email", "pip@example.com").build();

        assertThat(stay.getGuest().getEmail()).isEqualTo("pip@example.com");
        assertThat(stay.getNights()).isEqualTo(1);
        assertThat(stay.getWishes()).hasSize(2);
        assertThat(factories.of(Stay.class).with("note", "Late").json()).contains("\"note\":\"Late\"", "\"nights\":1");
        assertThatThrownBy(
                        () -> factories.of(Stay.class).with(Stay::getNights, 31).build())
                .isInstanceOf(FactoryException.class)
                .hasMessageContaining("Too long a stay");
    }

    @Test
    void aMessageIsBuiltThroughItsBuilder() throws Exception {
        Api api = factories
                .of(Api.class)
                .with(Api::getName, "Shop")
                .with("syntax", "SYNTAX_PROTO3")
                .with("source_context.file_name", "shop.proto")
                .many(Api::getMethodsList, 3, method -> method.with("name", "Buy"))
                .build();

        assertThat(api.getName()).isEqualTo("Shop");
        assertThat(api.getVersion()).isNotBlank();
        assertThat(api.getSyntax()).isEqualTo(Syntax.SYNTAX_PROTO3);
        assertThat(api.getSourceContext().getFileName()).isEqualTo("shop.proto");
        assertThat(api.getMethodsList())
                .hasSize(3)
                .allMatch(method -> method.getName().equals("Buy"));
        assertThat(api.getOptions(0).getValue().getValue()).isNotEmpty();
        assertThat(Api.parseFrom(api.toByteArray())).isEqualTo(api);
        assertThat(factories.of(FieldMask.class).many("paths", 4).build().getPathsList())
                .hasSize(4);
        assertThat(factories.of(Struct.class).build().getFieldsMap()).hasSize(2);
        assertThat(factories
                        .of(BytesValue.class)
                        .with(BytesValue::getValue, ByteString.copyFromUtf8("a"))
                        .build()
                        .getValue()
                        .toStringUtf8())
                .isEqualTo("a");
    }

    record Call(Api api, Timestamp at, FileDescriptorProto file) {}

    @Test
    void aMessageFromAnotherJarIsFilledAsAnAttribute() {
        Call call = factories
                .of(Call.class)
                .with("api.name", "Shop")
                .without("file")
                .build();

        assertThat(call.api().getName()).isEqualTo("Shop");
        assertThat(call.api().getMethodsList()).hasSize(2);
        assertThat(call.at().getSeconds()).isNotNegative();
        assertThat(factories.of(Call.class).build().file().isInitialized()).isTrue();
    }

    @Test
    void aOneofHoldsItsFirstFieldUnlessAnotherIsGiven() {
        Factory<com.google.protobuf.Value> values = factories.of(com.google.protobuf.Value.class);

        assertThat(values.filled().build().hasNullValue()).isTrue();
        assertThat(values.with("boolValue", false).build().hasBoolValue()).isTrue();
        assertThat(values.with("boolValue", true)
                        .without("boolValue")
                        .with("numberValue", 2)
                        .build()
                        .getNumberValue())
                .isEqualTo(2);
        assertThatThrownBy(() ->
                        values.with("boolValue", true).with("stringValue", "a").build())
                .hasMessageContaining("either stringValue or boolValue");
    }

    @Test
    void aMessageIsWrittenByItsFields() {
        LibraryCollectionsTests.writers()
                .forEach(writing -> assertThat(writing.of(com.google.protobuf.Value.class)
                                .with("stringValue", "a")
                                .json())
                        .startsWith("{")
                        .contains("\"stringValue\":\"a\"")
                        .doesNotContain("memoized", "unknownFields", "kindCase"));
    }
}
