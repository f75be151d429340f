create table note (id ${identity}, title varchar(255));
insert into note (title) values ('reference');
