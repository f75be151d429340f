-- A database that release 0.1.0 (commit 9024b3e) seeded with the scenarios of FirstReleaseTests.
-- From mariadb-dump, less the session's settings.
CREATE TABLE `author` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `name` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=2 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `author` VALUES (1,'Ada');
CREATE TABLE `country` (
  `code` varchar(2) NOT NULL,
  `name` varchar(40) NOT NULL,
  PRIMARY KEY (`code`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `country` VALUES ('NO','Bug');
CREATE TABLE `essay` (
  `author_id` bigint(20) DEFAULT NULL,
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `title` varchar(255) DEFAULT NULL,
  PRIMARY KEY (`id`),
  KEY `FK2njpv12wlp5h5dv731uitsql8` (`author_id`),
  CONSTRAINT `FK2njpv12wlp5h5dv731uitsql8` FOREIGN KEY (`author_id`) REFERENCES `author` (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=7 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `essay` VALUES (1,1,'Essay 1');
INSERT INTO `essay` VALUES (1,2,'Essay 2');
INSERT INTO `essay` VALUES (1,3,'Essay 3');
INSERT INTO `essay` VALUES (1,4,'Essay 4');
INSERT INTO `essay` VALUES (1,5,'Essay 5');
INSERT INTO `essay` VALUES (1,6,'Essay 6');
CREATE TABLE `factories_seeding` (
  `scenario` varchar(190) NOT NULL,
  `line_no` int(11) NOT NULL,
  `format_version` int(11) NOT NULL,
  `seeded_at` decimal(19,0) NOT NULL,
  `label_name` varchar(255) DEFAULT NULL,
  `factory_name` varchar(255) DEFAULT NULL,
  `row_id` varchar(2000) DEFAULT NULL,
  PRIMARY KEY (`scenario`,`line_no`)
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `factories_seeding` VALUES ('library',0,1,1798127352448,NULL,NULL,NULL);
INSERT INTO `factories_seeding` VALUES ('library',1,1,1798127352448,'ada','author','{\"id\":1}');
INSERT INTO `factories_seeding` VALUES ('library',2,1,1798127352448,'essays[0]','essay','{\"id\":1}');
INSERT INTO `factories_seeding` VALUES ('library',3,1,1798127352448,'essays[1]','essay','{\"id\":2}');
INSERT INTO `factories_seeding` VALUES ('library',4,1,1798127352448,'essays[2]','essay','{\"id\":3}');
INSERT INTO `factories_seeding` VALUES ('library',5,1,1798127352448,'essays[3]','essay','{\"id\":4}');
INSERT INTO `factories_seeding` VALUES ('library',6,1,1798127352448,'essays[4]','essay','{\"id\":5}');
INSERT INTO `factories_seeding` VALUES ('library',7,1,1798127352448,'essays[5]','essay','{\"id\":6}');
INSERT INTO `factories_seeding` VALUES ('library',8,1,1798127352448,'nobody[]',NULL,NULL);
INSERT INTO `factories_seeding` VALUES ('library',9,1,1798127352448,'norway','table:country','{\"id\":\"NO\"}');
INSERT INTO `factories_seeding` VALUES ('library',10,1,1798127352448,NULL,'author','{\"id\":1}');
INSERT INTO `factories_seeding` VALUES ('library',11,1,1798127352448,NULL,'essay','{\"id\":1}');
INSERT INTO `factories_seeding` VALUES ('library',12,1,1798127352448,NULL,'essay','{\"id\":2}');
INSERT INTO `factories_seeding` VALUES ('library',13,1,1798127352448,NULL,'essay','{\"id\":3}');
INSERT INTO `factories_seeding` VALUES ('library',14,1,1798127352448,NULL,'table:country','{\"id\":\"NO\"}');
INSERT INTO `factories_seeding` VALUES ('visits',0,1,1798127352766,NULL,NULL,NULL);
CREATE TABLE `visit` (
  `id` bigint(20) NOT NULL AUTO_INCREMENT,
  `city` varchar(40) NOT NULL,
  PRIMARY KEY (`id`)
) ENGINE=InnoDB AUTO_INCREMENT=5 DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_general_ci;
INSERT INTO `visit` VALUES (1,'New Irvinton');
INSERT INTO `visit` VALUES (2,'Gulgowskiside');
INSERT INTO `visit` VALUES (3,'West Dong');
INSERT INTO `visit` VALUES (4,'Lake Rory');
