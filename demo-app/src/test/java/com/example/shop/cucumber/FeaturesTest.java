package com.example.shop.cucumber;

import io.cucumber.spring.CucumberContextConfiguration;
import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;
import org.springframework.boot.test.context.SpringBootTest;

@Suite
@SelectPackages("features")
@ConfigurationParameter(key = "cucumber.glue", value = "com.example.shop.cucumber, dev.factories.cucumber")
@CucumberContextConfiguration
@SpringBootTest(properties = "spring.application.name=features")
public class FeaturesTest {}
