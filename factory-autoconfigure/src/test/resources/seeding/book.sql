insert into book (title) values ('imported');
