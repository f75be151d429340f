Feature: Orders

  Scenario: An order belongs to its customer
    Given a vip customer "ada" exists with name: "Ada, Countess of Lovelace" and address.city: London
    And I am the customer
    And 2 orders exist with customer: me
    And a paid order exists
    When the first order is settled by phone
    Then the first order should be paid
    And the 2nd order should not be paid
    And the first order reads status: PAID
    And 2 paid orders should exist
    And the first order should be among my orders
    And the last order should not be among "ada"'s orders
    And the customer "ada" should be the 2nd order's customer
    And my tier should equal gold
    And the customer "ada"'s address.city should not equal "Oslo"

  Scenario: Each scenario starts with no rows
    Then no customers should exist
    Given these products exist:
      | label  | name   | price | traits   |
      | kettle | Kettle | 49.90 |          |
      | pan    | Pan    | 20    | sold-out |
    Then these products should exist:
      | name   | stock |
      | Kettle | 100   |
      | Pan    | 0     |
    And a product should not exist with name: "Kettle", stock: 0
    And a product "cheap" should exist with price: 20
    And "cheap" should exist with name: "Pan"
